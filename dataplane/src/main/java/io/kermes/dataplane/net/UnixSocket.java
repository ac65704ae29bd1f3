package io.kermes.dataplane.net;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.TextFile;
import io.kermes.dataplane.log.Log;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.util.AttributeKey;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.UserPrincipalNotFoundException;

/** The socket file that {@code unixsocket} names. */
final class UnixSocket {
    private static final AttributeKey<SocketAddress> ADDRESS = AttributeKey.valueOf(UnixSocket.class, "address");
    private static final int MAX_PATH_BYTES = 106;
    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int SOCKET_TYPE = 0xC000;

    private final Path path;

    private UnixSocket(Path path) {
        this.path = path;
    }

    /** It blocks. */
    static UnixSocket open(DataLoop loop, EventLoopGroup threads, Config config, Path path, ChannelHandler initializer)
            throws IOException {
        UnixSocket socket = new UnixSocket(path);
        ServerBootstrap bootstrap = loop.unixListener(threads)
                .option(ChannelOption.SO_BACKLOG, config.get(NetSettings.BACKLOG))
                .childAttr(ADDRESS, UnixDomainSocketAddress.of(path))
                .childHandler(initializer);
        try {
            socket.clearPath();
            // In one turn of the loop, so that no client is accepted before the permissions hold.
            loop.runAndWait(() -> {
                Listeners.bind(bootstrap, loop.transport().unixAddress(path));
                socket.restrict(config.get(NetSettings.UNIX_SOCKET_MODE), config.get(NetSettings.UNIX_SOCKET_GROUP));
            });
        } catch (IOException failure) {
            throw new IOException("Cannot listen on " + path + ": " + TextFile.reason(failure), failure);
        }
        return socket;
    }

    static boolean carries(Channel connection) {
        return connection.hasAttr(ADDRESS);
    }

    /** Both ends of one of its connections go by the socket's path. */
    static SocketAddress addressOr(Channel connection, SocketAddress other) {
        return carries(connection) ? connection.attr(ADDRESS).get() : other;
    }

    void remove() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException failure) {
            Log.warning("Can't remove " + path + ": " + TextFile.reason(failure));
        }
    }

    /** Only the socket of a server that has died is removed. */
    private void clearPath() throws IOException {
        if (ByteText.fromUnicode(path.toString()).length() > MAX_PATH_BYTES) {
            throw new IOException("the path is longer than " + MAX_PATH_BYTES + " bytes");
        }
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (((int) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE_BITS) != SOCKET_TYPE) {
            throw new IOException("it exists, and is not a socket");
        }
        try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            probe.configureBlocking(false);
            probe.connect(UnixDomainSocketAddress.of(path));
            throw new IOException("another process listens there");
        } catch (ConnectException _) {
            Files.delete(path);
        }
    }

    private void restrict(int mode, String groupName) throws IOException {
        if (!groupName.isEmpty()) {
            Files.setAttribute(path, "posix:group", group(ByteText.toUnicode(groupName)));
        }
        if (mode != 0) {
            Files.setAttribute(path, "unix:mode", mode);
        }
    }

    private GroupPrincipal group(String name) throws IOException {
        try {
            return path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByGroupName(name);
        } catch (UserPrincipalNotFoundException failure) {
            throw new IOException("there is no group " + name, failure);
        }
    }
}
