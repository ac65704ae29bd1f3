package io.kermes.dataplane.net;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.Security;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Looks names up on other threads, so that a slow name server holds up nothing but those who asked. */
public final class Resolver {
    private final DataLoop loop;

    /** At most one look-up of a name is under way, however often it is asked for. */
    private final Map<String, List<Consumer<@Nullable String>>> waiting = new HashMap<>();

    static {
        // A pod that comes back has a new address at once. The JDK would keep the old one for half a minute.
        Security.setProperty("networkaddress.cache.ttl", "0");
        Security.setProperty("networkaddress.cache.negative.ttl", "0");
    }

    public Resolver(DataLoop loop) {
        this.loop = loop;
    }

    /** Gives the IP address, or null if there is none: on the data thread, and never from inside this call. */
    public void resolve(String host, Consumer<@Nullable String> then) {
        String literal = Sockets.canonicalIp(host);
        if (literal != null) {
            loop.execute(() -> then.accept(literal));
            return;
        }
        waiting.computeIfAbsent(host, this::startLookUp).add(then);
    }

    private List<Consumer<@Nullable String>> startLookUp(String host) {
        Thread.ofPlatform().name("resolver").daemon().start(() -> {
            String ip = lookUp(host);
            loop.execute(() -> Objects.requireNonNull(waiting.remove(host)).forEach(then -> then.accept(ip)));
        });
        return new ArrayList<>();
    }

    private static @Nullable String lookUp(String host) {
        try {
            return host.isEmpty() ? null : NetUtil.toAddressString(InetAddress.getAllByName(host)[0]);
        } catch (UnknownHostException _) {
            return null;
        }
    }
}
