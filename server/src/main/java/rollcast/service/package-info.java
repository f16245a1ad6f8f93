/**
 * What the API and the web page share. {@link rollcast.service.PrintService} and {@link rollcast.service.Setup} hold
 * the operations that need more than one of the spool, the printers and the devices. The views are records whose
 * components are the API's JSON, so none is renamed or removed. {@link rollcast.service.Disclosure} decides how much
 * of a printer's state a visitor sees.
 */
package rollcast.service;
