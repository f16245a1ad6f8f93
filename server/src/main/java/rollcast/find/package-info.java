/**
 * Finds printers on the local network, and asks a printer what it is. No one method finds them all, so {@link
 * rollcast.find.NetworkSearch} runs three at once and joins what they saw by address: DNS-SD, the makers' broadcasts,
 * and a look at who takes connections on the printing port. An office printer prints any byte that reaches that port, so
 * the search sends none there. Only {@link rollcast.find.ModelQuery} does, to a printer that the admin has chosen.
 */
package rollcast.find;
