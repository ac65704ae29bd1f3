package io.kermes.dataplane.command;

import io.kermes.dataplane.resp.RespWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The reply to a command that ends after its handler has returned. The client's next requests wait for it. */
public final class LateReply {
    private final Client client;
    private final boolean wanted;

    public LateReply(Client client) {
        this.client = client;
        this.wanted = client.outbox().replyMode() == ReplyMode.ON;
        client.suspend();
    }

    public void status(String text) {
        send(reply -> reply.status(text));
    }

    public void error(String text) {
        send(reply -> reply.error(text));
    }

    /** OK, unless there is an error. */
    public void outcome(@Nullable String error) {
        if (error == null) {
            status("OK");
        } else {
            error(error);
        }
    }

    public void send(Consumer<RespWriter> writer) {
        if (!client.isClosed()) {
            if (wanted) {
                writer.accept(client.reply());
            }
            client.resume();
        }
    }
}
