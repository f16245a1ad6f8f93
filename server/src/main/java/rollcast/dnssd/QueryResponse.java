package rollcast.dnssd;

import static rollcast.dnssd.JmdnsService.asRead;

import java.util.List;
import javax.jmdns.impl.DNSIncoming;
import javax.jmdns.impl.DNSQuestion;
import javax.jmdns.impl.DNSRecord;
import javax.jmdns.impl.constants.DNSRecordType;

/**
 * Which records answer a query. JmDNS takes the pointers of a type and of its subtypes for the same record and drops
 * all but one, so they are chosen here, by their full names.
 *
 * @param additionals what the querier needs next (RFC 6763, 12), and never a pointer: Windows fails on one it did not
 *     ask for
 */
record QueryResponse(List<DNSRecord> answers, List<DNSRecord> additionals) {
    static QueryResponse to(DNSIncoming query, List<DNSRecord> own) {
        List<DNSRecord> answers = own.stream()
                .filter(record -> query.getQuestions().stream().anyMatch(question -> isAnswerTo(record, question)))
                .filter(record -> query.getAnswers().stream().noneMatch(known -> isKnown(record, known)))
                .toList();
        List<DNSRecord> additionals = own.stream()
                .filter(record -> !(record instanceof DNSRecord.Pointer) && !answers.contains(record))
                .filter(record -> record instanceof DNSRecord.Address
                        || record instanceof NsecRecord
                        || answers.stream().anyMatch(answer -> pointsTo(answer, record)))
                .toList();
        return new QueryResponse(answers, additionals);
    }

    static boolean isAnswerTo(DNSRecord record, DNSQuestion question) {
        DNSRecordType type = question.getRecordType();
        return asRead(record.getName()).equalsIgnoreCase(question.getName())
                && (record instanceof NsecRecord absence
                        ? absence.denies(type)
                        : type == DNSRecordType.TYPE_ANY || type == record.getRecordType());
    }

    private static boolean pointsTo(DNSRecord answer, DNSRecord record) {
        return answer instanceof DNSRecord.Pointer pointer && pointer.getAlias().equals(record.getName());
    }

    /** Whether the querier has listed the record as one that it knows (RFC 6762, 7.1). */
    private static boolean isKnown(DNSRecord record, DNSRecord known) {
        return record instanceof DNSRecord.Pointer ours
                && known instanceof DNSRecord.Pointer theirs
                && ours.getName().equalsIgnoreCase(theirs.getName())
                && asRead(ours.getAlias()).equalsIgnoreCase(theirs.getAlias())
                && theirs.getTTL() >= ours.getTTL() / 2;
    }
}
