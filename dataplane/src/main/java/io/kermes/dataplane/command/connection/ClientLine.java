package io.kermes.dataplane.command.connection;

import io.kermes.dataplane.command.Addresses;
import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Link;
import io.kermes.dataplane.command.Subscriptions;
import io.kermes.dataplane.command.TrackingStatus;
import io.kermes.dataplane.command.Transaction;
import io.kermes.dataplane.memory.Buffer;
import java.net.UnixDomainSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A client as CLIENT LIST shows it. Libraries parse the line, so it has each of Redis's fields, in their order. */
public final class ClientLine {
    private ClientLine() {}

    public static String of(Client client, long nowMs) {
        Link link = client.link();
        Transaction transaction = client.transaction();
        Command last = client.lastCommand();
        return "id=" + client.id()
                + " addr=" + Addresses.text(link.remoteAddress())
                + " laddr=" + Addresses.text(link.localAddress())
                + " fd=" + link.fileDescriptor()
                + " name=" + client.labels().name()
                + " age=" + secondsBetween(client.createdMs(), nowMs)
                + " idle=" + secondsBetween(client.lastRequestMs(), nowMs)
                + " flags=" + flags(client)
                + " db=" + client.database().number()
                + subscriptions(client.subscriptions())
                + " multi=" + (transaction == null ? -1 : transaction.count())
                + buffers(client)
                + " events=" + (link.unsentBytes() > 0 ? "rw" : "r")
                + " cmd=" + (last == null ? "NULL" : last.name())
                + " user=" + client.user().name()
                + " redir=" + client.trackingRedirectId()
                + " resp=" + (client.reply().isResp3() ? 3 : 2)
                + " lib-name=" + client.labels().libraryName()
                + " lib-ver=" + client.labels().libraryVersion()
                + "\n";
    }

    /** Arguments are views of the input, and replies have one buffer and no list. */
    private static String buffers(Client client) {
        Buffer input = client.link().input();
        Buffer output = client.reply().buffer();
        Transaction transaction = client.transaction();
        long unsentBytes = client.link().unsentBytes();
        return " qbuf=" + input.size()
                + " qbuf-free=" + (input.capacity() - input.size())
                + " argv-mem=0 multi-mem=" + (transaction == null ? 0 : transaction.queuedBytes()) + " rbs="
                + output.capacity()
                + " rbp=" + output.size()
                + " obl=" + unsentBytes
                + " oll=0 omem=" + unsentBytes
                + " tot-mem=" + client.memoryBytes();
    }

    private static String subscriptions(Subscriptions held) {
        return " sub=" + held.of(ChannelKind.PLAIN).size() + " psub="
                + held.of(ChannelKind.PATTERN).size() + " ssub="
                + held.of(ChannelKind.SHARD).size();
    }

    private static String flags(Client client) {
        TrackingStatus tracking = client.tracking();
        String flags = (client.isTrusted() ? "M" : "")
                + (client.isSubscribed() ? "P" : "")
                + (client.transaction() == null ? "" : "x")
                + Stream.of(ClientMark.values())
                        .filter(client::has)
                        .map(mark -> String.valueOf(mark.letter()))
                        .collect(Collectors.joining())
                + (client.isSuspended() ? "b" : "")
                + (tracking == null ? "" : tracking.listFlags())
                + (client.isClosing() ? "c" : "")
                + (client.link().localAddress() instanceof UnixDomainSocketAddress ? "U" : "")
                + (client.isTouching() ? "" : "T");
        return flags.isEmpty() ? "N" : flags;
    }

    private static long secondsBetween(long startMs, long endMs) {
        return TimeUnit.MILLISECONDS.toSeconds(Math.max(endMs - startMs, 0));
    }
}
