package io.kermes.dataplane.sentinel.protocol;

/** The connection on which a node passes on the hellos of other sentinels. */
final class Subscription implements Link.Owner {
    /** This sentinel's own hellos come back on it, so it is never quiet for long. */
    private static final long MAX_QUIET_MS = 3 * Instance.HELLO_PERIOD_MS;

    final Link link;
    private final Node node;

    Subscription(Node node) {
        this.node = node;
        this.link = new Link(node.set, node.endpoint, this);
    }

    void attend() {
        if (link.isOpen() && link.quietMs() > MAX_QUIET_MS) {
            link.drop(0);
        }
        if (node.verified) {
            link.maintain(node.patienceMs());
        }
    }

    @Override
    public void opened(String remoteIp) {
        node.introduce(link, "pubsub");
        link.send(node.spelled("SUBSCRIBE", Hello.CHANNEL));
    }

    @Override
    public void pushed(Reply message) {
        if (message.textAt(0).equals("message")) {
            node.set.sentinel.hear(message.textAt(2));
        }
    }
}
