@param rollcast.web.Viewer viewer
@param rollcast.service.PrinterView printer
<time datetime="${printer.addressChange().at().toString()}"></time> · ${viewer.say("printer.news", printer.displayName(), printer.addressChange().words())}
