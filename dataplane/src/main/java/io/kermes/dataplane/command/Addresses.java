package io.kermes.dataplane.command;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;

/** Addresses of clients, as commands show them. */
public final class Addresses {
    private Addresses() {}

    public static String text(SocketAddress address) {
        return address instanceof InetSocketAddress internet
                ? NetUtil.toSocketAddressString(NetUtil.toAddressString(internet.getAddress()), internet.getPort())
                : "?:0";
    }
}
