/**
 * Printer models as data. A {@link rollcast.profile.Profile} gives a model's dots, its picture command, its cutter,
 * its speed and the commands that it may be sent. {@link rollcast.profile.Profiles} reads the built-in ones and the
 * owner's own from plain text, and checks each value as a setting. A new model needs no Java.
 */
package rollcast.profile;
