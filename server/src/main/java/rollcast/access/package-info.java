/**
 * Who may do what. A {@link rollcast.access.Visitor} is an address and a role. The address must lie in the allowed
 * networks unless a password, token or session proves more, and being on this machine proves nothing. The database
 * holds only hashes of secrets; the command line's own token is a file that only the server's user can read. Wrong
 * passwords slow their host down. {@link rollcast.access.Origins} lists the web sites whose pages may print.
 */
package rollcast.access;
