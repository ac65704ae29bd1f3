package io.kermes.dataplane.net;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** IP addresses as text. */
public final class Sockets {
    private Sockets() {}

    /** The address in its usual spelling, or null if the text is no IP address. */
    public static @Nullable String canonicalIp(String text) {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(text);
        return bytes == null ? null : NetUtil.bytesToIpAddress(bytes);
    }

    /** Empty once the socket has no such address. */
    public static String ipOf(@Nullable SocketAddress address) {
        return address instanceof InetSocketAddress socket ? NetUtil.toAddressString(socket.getAddress()) : "";
    }
}
