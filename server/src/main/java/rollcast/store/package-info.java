/**
 * What a server keeps on the disk. {@link rollcast.store.StateFolder} names the files, keeps them private, and locks
 * out a second server. {@link rollcast.store.Database} is one SQLite connection, whose every change is synced before
 * its call returns. It migrates an older file with one script for each format, while
 * {@link rollcast.store.FormatVersion} refuses a newer one before SQLite can touch it. The queries are in the packages
 * that own the tables. {@link rollcast.store.Recovery} recovers a damaged database, and {@link rollcast.store.Backup}
 * copies the folder. {@link rollcast.store.Health} collects the problems of the server's parts.
 * {@link rollcast.store.ServerSettings} declares the settings of the server as a whole, which are given at each start
 * and never stored.
 */
package rollcast.store;
