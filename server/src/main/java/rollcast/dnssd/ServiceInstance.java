package rollcast.dnssd;

import java.util.List;

/** One printer as it is announced. */
record ServiceInstance(String name, String host, List<ServiceEndpoint> endpoints) {}
