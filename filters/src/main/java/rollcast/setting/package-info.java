/**
 * Settings, each declared once as a {@link rollcast.setting.Setting} with its name, type, range, default and help.
 * That one declaration serves the command line, device URIs, IPP, the API, the web page and the manual. {@link
 * rollcast.setting.Settings} holds only the values that were given, as text, so a job's can be laid over its
 * printer's, and a default can change without rewriting what is stored.
 */
package rollcast.setting;
