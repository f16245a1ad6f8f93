package rollcast.epos;

import rollcast.http.Answer;
import rollcast.markup.EposRequest;

/**
 * What a till is told.
 *
 * @param code empty for success
 * @param detail why, in words for whoever sets the till up; or empty
 */
record EposResponse(String code, long status, String detail) {
    static final String SYSTEM_ERROR = "PrintSystemError";
    static final String SCHEMA_ERROR = "SchemaError";
    static final String NOT_FOUND = "DeviceNotFound";
    static final String TOO_LARGE = "RequestEntityTooLarge";

    static EposResponse success(EposStatus printer, String detail) {
        return new EposResponse("", printer.bits() | EposStatus.PRINTED, detail);
    }

    /** The response to a request that reached no printer. */
    static EposResponse failure(String code, String detail) {
        return new EposResponse(code, 0, detail);
    }

    /**
     * Always status 200. Tills read the XML with patterns as well as parsers, so its form must stay as it is: no prefix,
     * double quotes, and all four attributes.
     *
     * @param jobId has been checked, and needs no escaping
     */
    Answer answer(String jobId) {
        String header = jobId.isEmpty()
                ? ""
                : "<s:Header><parameter xmlns=\"%s\"><printjobid>%s</printjobid></parameter></s:Header>"
                        .formatted(EposRequest.NAMESPACE, jobId);
        String xml = """
                <?xml version="1.0" encoding="utf-8"?>
                <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">%s<s:Body>\
                <response success="%s" code="%s" status="%s" battery="0" xmlns="%s"/></s:Body></s:Envelope>
                """.formatted(header, code.isEmpty(), code, status, EposRequest.NAMESPACE);
        Answer answer = Answer.text(200, "text/xml; charset=utf-8", xml);
        return detail.isEmpty() ? answer : answer.with("Rollcast-Detail", printable());
    }

    /** It may quote the request, and goes into a header and the log. */
    String printable() {
        return detail.replaceAll("[^ -~]", "?");
    }
}
