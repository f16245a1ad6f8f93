/**
 * Who may do what. A {@link rollcast.access.Visitor} is an address and a role. The address must lie in the allowed
 * networks unless a password, token or session proves more, and being on this machine proves nothing. Only hashes of
 * secrets are stored, and wrong passwords slow their host down.
 */
package rollcast.access;
