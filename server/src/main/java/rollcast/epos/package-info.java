/**
 * The endpoint for tills that speak Epson's ePOS-Print XML. Such a till sends a receipt again whenever it is told
 * {@code success="false"}, and may wait only three seconds. So it decides before it makes a job: it refuses while
 * nothing could print, and otherwise answers as Epson's spooler does, once the job is on the disk. A drawer pulse never
 * enters the queue. The XML itself is read by {@link rollcast.markup.EposRequest}.
 */
package rollcast.epos;
