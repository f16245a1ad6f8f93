/**
 * Renders jobs and previews in child processes, because PDFBox cannot be interrupted and only a process can be given a
 * deadline and a heap limit. {@code RenderQueue} chooses what is next. A {@code Worker} gets a {@code RenderRequest} on
 * its standard input, writes the printout to a file, and answers with a {@code RenderResult}; its
 * {@code WorkerSupervisor} replaces it when it dies. One worker is warmed up and kept, and spare ones start only while
 * a slow document delays others. Small raw jobs that need no drawing stay in the server itself. Only a document's own
 * fault aborts its job.
 */
package rollcast.worker;
