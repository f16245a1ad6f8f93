package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import java.util.List;
import java.util.Set;

/** The attributes and groups of attributes that a client asks for. Names that we do not know are ignored. */
record RequestedAttributes(Set<String> names) {
    /** PWG 5100.7 keeps this one out of every group, because it is large. */
    private static final String BY_NAME_ONLY = "media-col-database";

    static RequestedAttributes of(String... names) {
        return new RequestedAttributes(Set.of(names));
    }

    /** Whether nothing is asked for beyond these, so that the rest need not be built. */
    boolean isMetBy(List<Attribute<?>> found) {
        return found.stream().map(Attribute::getName).toList().containsAll(names);
    }

    List<Attribute<?>> from(String group, List<Attribute<?>> members) {
        return members.stream().filter(each -> covers(group, each.getName())).toList();
    }

    boolean covers(String group, String member) {
        return names.contains(member)
                || ((names.contains("all") || names.contains(group)) && !member.equals(BY_NAME_ONLY));
    }
}
