package io.kermes.dataplane.net;

import io.netty.channel.Channel;
import java.nio.ByteBuffer;

/** The sending side of a socket, as the data thread sees it. */
interface Outlet {
    static Outlet of(Channel channel) {
        Relay relay = Relay.of(channel);
        return relay == null ? new ChannelOutlet(channel) : relay;
    }

    /** Takes the first of these bytes, and returns how many. After none, the {@link Receiver} hears when there is room. */
    int write(ByteBuffer bytes);

    /** As {@link #write}, but only for what the kernel takes this instant, and with no promise of news. */
    default long writeNow(ByteBuffer... pieces) {
        return 0;
    }

    /** Closes once all that it has taken is sent. */
    void finish();

    void close();
}
