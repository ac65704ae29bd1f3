package io.kermes.dataplane.net.tls;

import io.kermes.dataplane.config.ConfigException;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.OpenSsl;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.SupportedCipherSuiteFilter;
import io.netty.util.ReferenceCountUtil;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** What new connections are made from. It uses BoringSSL, or the JDK's TLS on a platform that has no build of that. */
public final class Contexts {
    private static final long HANDSHAKE_TIMEOUT_MS = 10_000;
    private static final int MAX_CACHED_SESSIONS = 1024;

    private static final List<String> CIPHERS = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256");

    /** Each has a context of its own, so that a session begun with no certificate cannot be resumed on the bus. */
    public enum Side {
        CLIENT_PORT,
        BUS_PORT,
        OUTGOING
    }

    private final TlsSetup setup;
    private final Credentials server;
    private final Credentials client;
    private final List<X509Certificate> authorities;
    private final Map<Side, SslContext> contexts = new EnumMap<>(Side.class);

    private record Credentials(PrivateKey key, List<X509Certificate> chain) {
        static Credentials of(TlsSetup.Identity identity) {
            List<X509Certificate> chain = identity.chain().certificates();
            return new Credentials(
                    PrivateKeys.read(
                            identity.key(),
                            identity.password(),
                            chain.getFirst().getPublicKey()),
                    chain);
        }

        Instant expiry() {
            return chain.getFirst().getNotAfter().toInstant();
        }
    }

    /** It refuses with a {@link ConfigException}. */
    public Contexts(TlsSetup setup) {
        this.setup = setup;
        server = Credentials.of(setup.server());
        client = setup.client().equals(setup.server()) ? server : Credentials.of(setup.client());
        authorities = setup.authorities().stream()
                .flatMap(file -> file.certificates().stream())
                .toList();
        ClientAuth ofClients =
                switch (setup.clientCertificates()) {
                    case YES -> ClientAuth.REQUIRE;
                    case OPTIONAL -> ClientAuth.OPTIONAL;
                    case NO -> ClientAuth.NONE;
                };
        if (authorities.isEmpty() && (setup.hasPeers() || ofClients != ClientAuth.NONE)) {
            throw new ConfigException(
                    "tls-auth-clients, tls-replication and tls-cluster need a certificate in tls-ca-cert-file or tls-ca-cert-dir");
        }
        add(
                Side.CLIENT_PORT,
                SslContextBuilder.forServer(server.key, server.chain).clientAuth(ofClients));
        if (setup.hasPeers()) {
            add(
                    Side.BUS_PORT,
                    SslContextBuilder.forServer(server.key, server.chain).clientAuth(ClientAuth.REQUIRE));
            // Peers are reached by addresses that no certificate can foresee.
            add(
                    Side.OUTGOING,
                    SslContextBuilder.forClient()
                            .keyManager(client.key, client.chain)
                            .endpointIdentificationAlgorithm(null));
        }
    }

    public TlsSetup setup() {
        return setup;
    }

    public boolean hasExpired(Instant now) {
        return server.expiry().isBefore(now) || client.expiry().isBefore(now);
    }

    public ChannelHandler newHandler(Side side, ByteBufAllocator buffers) {
        SslHandler handler = Objects.requireNonNull(contexts.get(side)).newHandler(buffers);
        handler.setHandshakeTimeoutMillis(HANDSHAKE_TIMEOUT_MS);
        return handler;
    }

    /** Each connection holds on to its context until it closes. */
    public void release() {
        contexts.values().forEach(ReferenceCountUtil::release);
    }

    /** For the log. */
    public String describe() {
        return "the certificate with serial number %X, valid until %s, through %s"
                .formatted(
                        server.chain.getFirst().getSerialNumber(),
                        server.expiry(),
                        OpenSsl.isAvailable() ? OpenSsl.versionString() : "the JDK");
    }

    private void add(Side side, SslContextBuilder builder) {
        if (!authorities.isEmpty()) {
            builder.trustManager(authorities);
        }
        try {
            contexts.put(
                    side,
                    builder.sslProvider(OpenSsl.isAvailable() ? SslProvider.OPENSSL_REFCNT : SslProvider.JDK)
                            .protocols(setup.protocols())
                            .sessionCacheSize(MAX_CACHED_SESSIONS)
                            .ciphers(CIPHERS, SupportedCipherSuiteFilter.INSTANCE)
                            .build());
        } catch (SSLException | IllegalArgumentException failure) {
            release();
            throw new ConfigException(
                    "the certificates cannot be used: "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage(),
                    failure);
        }
    }
}
