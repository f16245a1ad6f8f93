/**
 * What a server keeps on the disk. {@link rollcast.store.StateFolder} names the files, keeps them private, and locks
 * out a second server. {@link rollcast.store.Database} is one SQLite connection, whose every change is synced before
 * its call returns. It brings an older file up to date with one script for each format, while
 * {@link rollcast.store.FormatVersion} refuses a newer one before SQLite can touch it. The queries stand in the
 * packages that own the tables. {@link rollcast.store.Recovery} rescues a damaged one, and {@link rollcast.store.Backup}
 * copies the folder. {@link rollcast.store.Health} collects the problems of the server's parts.
 * {@link rollcast.store.ServerSettings} declares the settings of the server as a whole,
 * which are given at each start and never stored.
 */
package rollcast.store;
