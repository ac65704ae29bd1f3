package io.kermes.dataplane.net.tls;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.config.TextFile;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The text of a PEM file. {@code source} says where it is from, for errors. */
record Pem(String source, String text) {
    private static final String BEGIN = "-----BEGIN ";
    private static final String END = "-----END ";
    private static final String DASHES = "-----";

    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
    record Block(String label, byte[] der) {}

    /** It blocks. */
    static Pem read(Setting<String> setting, Path file) {
        return new Pem(setting.name() + " " + file, String.join("\n", TextFile.lines(file)));
    }

    /** At least one, in the file's order. */
    List<X509Certificate> certificates() {
        List<X509Certificate> certificates =
                blocks("CERTIFICATE").stream().map(this::certificate).toList();
        if (certificates.isEmpty()) {
            throw refusal("holds no certificate in PEM form");
        }
        return certificates;
    }

    /** Those whose label ends so. */
    List<Block> blocks(String kind) {
        List<Block> blocks = new ArrayList<>();
        StringBuilder body = new StringBuilder();
        String label = null;
        for (String line : text.lines().map(String::strip).toList()) {
            if (label == null) {
                if (line.startsWith(BEGIN) && line.endsWith(kind + DASHES)) {
                    label = line.substring(BEGIN.length(), line.length() - DASHES.length());
                }
            } else if (line.startsWith(END)) {
                blocks.add(new Block(label, decode(body.toString())));
                body.setLength(0);
                label = null;
            } else {
                body.append(line);
            }
        }
        if (label != null) {
            throw refusal("is cut short");
        }
        return blocks;
    }

    ConfigException refusal(String why) {
        return new ConfigException(source + " " + why);
    }

    /** The text may hold a key. */
    @Override
    public String toString() {
        return source;
    }

    private byte[] decode(String body) {
        if (body.startsWith("Proc-Type:")) {
            throw refusal("is encrypted in OpenSSL's old way: convert it with 'openssl pkcs8 -topk8'");
        }
        try {
            return Base64.getDecoder().decode(body);
        } catch (IllegalArgumentException _) {
            throw refusal("has a block that is not Base64");
        }
    }

    private X509Certificate certificate(Block block) {
        try {
            return (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block.der()));
        } catch (CertificateException failure) {
            throw refusal("has a malformed certificate: " + failure.getMessage());
        }
    }
}
