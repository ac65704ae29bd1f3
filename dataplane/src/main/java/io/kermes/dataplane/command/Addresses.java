package io.kermes.dataplane.command;

import io.kermes.dataplane.config.ByteText;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;

/** Addresses of clients, as commands show them. */
public final class Addresses {
    private Addresses() {}

    public static String text(SocketAddress address) {
        return switch (address) {
            case InetSocketAddress internet ->
                NetUtil.toSocketAddressString(NetUtil.toAddressString(internet.getAddress()), internet.getPort());
            case UnixDomainSocketAddress unix -> pathOf(unix) + ":0";
            case null, default -> "?:0";
        };
    }

    /** As MONITOR shows it. */
    public static String source(SocketAddress address) {
        return address instanceof UnixDomainSocketAddress unix ? "unix:" + pathOf(unix) : text(address);
    }

    static boolean isLocal(SocketAddress address) {
        return address instanceof UnixDomainSocketAddress
                || (address instanceof InetSocketAddress internet
                        && internet.getAddress().isLoopbackAddress());
    }

    private static String pathOf(UnixDomainSocketAddress address) {
        return ByteText.fromUnicode(address.getPath().toString());
    }
}
