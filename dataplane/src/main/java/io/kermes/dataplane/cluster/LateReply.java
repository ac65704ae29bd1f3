package io.kermes.dataplane.cluster;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ReplyMode;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.Consumer;

/** The reply to a command that ends after its handler has returned. The client's next requests wait for it. */
final class LateReply {
    private final Client client;
    private final boolean wanted;

    LateReply(Client client) {
        this.client = client;
        this.wanted = client.replyMode() == ReplyMode.ON;
        client.suspend();
    }

    void status(String text) {
        send(reply -> reply.status(text));
    }

    void error(String text) {
        send(reply -> reply.error(text));
    }

    private void send(Consumer<RespWriter> writer) {
        if (!client.isClosed()) {
            if (wanted) {
                writer.accept(client.reply());
            }
            client.resume();
        }
    }
}
