package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Link;
import io.kermes.dataplane.command.Subscriptions;
import io.kermes.dataplane.memory.Buffer;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.concurrent.TimeUnit;

/** A client as CLIENT LIST shows it. Libraries parse the line, so it has each of Redis's fields, in their order. */
public final class ClientLine {
    private ClientLine() {}

    public static String of(Client client, long nowMs) {
        Link link = client.link();
        Command last = client.lastCommand();
        return "id=" + client.id()
                + " addr=" + address(link.remoteAddress())
                + " laddr=" + address(link.localAddress())
                + " fd=" + link.fileDescriptor()
                + " name=" + client.name()
                + " age=" + secondsBetween(client.createdMs(), nowMs)
                + " idle=" + secondsBetween(client.lastRequestMs(), nowMs)
                + " flags=" + flags(client)
                + " db=" + client.database().number()
                + subscriptions(client.subscriptions())
                + " multi=-1"
                + buffers(client)
                + " events=" + (link.unsentBytes() > 0 ? "rw" : "r")
                + " cmd=" + (last == null ? "NULL" : last.name())
                + " user=" + client.user().name()
                + " redir=-1 resp=" + (client.reply().isResp3() ? 3 : 2)
                + " lib-name=" + client.libraryName()
                + " lib-ver=" + client.libraryVersion()
                + "\n";
    }

    static String address(SocketAddress address) {
        return address instanceof InetSocketAddress internet
                ? NetUtil.toSocketAddressString(NetUtil.toAddressString(internet.getAddress()), internet.getPort())
                : "?:0";
    }

    /** Arguments are views of the input, and replies have one buffer and no list. */
    private static String buffers(Client client) {
        Buffer input = client.link().input();
        Buffer output = client.reply().buffer();
        long unsentBytes = client.link().unsentBytes();
        return " qbuf=" + input.size()
                + " qbuf-free=" + (input.capacity() - input.size())
                + " argv-mem=0 multi-mem=0 rbs=" + output.capacity()
                + " rbp=" + output.size()
                + " obl=" + unsentBytes
                + " oll=0 omem=" + unsentBytes
                + " tot-mem=" + (input.capacity() + output.capacity());
    }

    private static String subscriptions(Subscriptions held) {
        return " sub=" + held.of(ChannelKind.PLAIN).size() + " psub="
                + held.of(ChannelKind.PATTERN).size() + " ssub="
                + held.of(ChannelKind.SHARD).size();
    }

    private static String flags(Client client) {
        String flags = (client.isTrusted() ? "M" : "")
                + (client.isSubscribed() ? "P" : "")
                + (client.isSuspended() ? "b" : "")
                + (client.isClosing() ? "c" : "")
                + (client.isTouching() ? "" : "T");
        return flags.isEmpty() ? "N" : flags;
    }

    private static long secondsBetween(long startMs, long endMs) {
        return TimeUnit.MILLISECONDS.toSeconds(Math.max(endMs - startMs, 0));
    }
}
