package io.kermes.transfer.follow;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Connection;
import io.kermes.transfer.link.Reply;
import io.kermes.transfer.write.Change;
import io.kermes.transfer.write.Words;
import java.io.IOException;
import java.util.List;

/**
 * A PEXPIREAT or a PERSIST. It is in the stream only if it worked, so if it fails on the target, the key has expired
 * there while this was on its way.
 */
record Renewal(Words command, Settings settings) implements Change {
    @Override
    public int database() {
        return command.database();
    }

    @Override
    public long sizeBytes() {
        return command.sizeBytes();
    }

    @Override
    public String describe() {
        return command.describe();
    }

    @Override
    public void writeTo(Connection connection) throws IOException {
        command.writeTo(connection);
    }

    @Override
    public void onReply(Reply reply) {
        List<String> words = command.words();
        if (!reply.text().equals("0")
                || (words.size() > 2 && Long.parseLong(words.get(2)) <= System.currentTimeMillis())) {
            return;
        }
        String loss = "the key " + Failure.quote(words.get(1)) + " left the target before its new expiry time came";
        if (!settings.toleratesExpiry()) {
            throw new Failure(loss + ": --tolerate-expiry goes on without such keys");
        }
        settings.log().accept("Lost: " + loss);
    }
}
