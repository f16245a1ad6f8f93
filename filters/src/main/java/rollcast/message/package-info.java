/**
 * What Rollcast tells people, as data. A {@link rollcast.message.Message} is a {@link rollcast.message.MessageCode}, its values
 * and the setting that it concerns. Programs decide by the code. The words are in {@code messages.properties}, and are
 * made only where a message is shown.
 */
package rollcast.message;
