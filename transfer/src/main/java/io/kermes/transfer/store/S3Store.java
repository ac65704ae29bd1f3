package io.kermes.transfer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.davidmoten.aws.lw.client.Client;
import com.github.davidmoten.aws.lw.client.HttpMethod;
import com.github.davidmoten.aws.lw.client.ResponseInputStream;
import com.github.davidmoten.aws.lw.client.ServiceException;
import com.github.davidmoten.aws.lw.client.xml.XmlElement;
import io.kermes.transfer.Failure;
import io.kermes.transfer.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A prefix in a bucket of an S3-compatible store. The bucket is named in the path, which every such store takes. */
public final class S3Store implements Store {
    private static final Pattern LOCATION = Pattern.compile("s3://([\\w.-]+)((?:/\\w[\\w.-]*)*)/?");
    private static final int MIN_PART_BYTES = 8 << 20;
    private static final int MAX_PARTS = 10_000;
    private static final int MAX_ERROR_BYTES = 4096;
    private static final Pattern ERROR_CODE = Pattern.compile("<Code>(\\w+)</Code>");

    private final Client client;
    private final String bucket;
    private final String prefix;
    private final Scratch scratch;

    public S3Store(String location, URI endpoint, String region, String accessKey, String secretKey, Scratch scratch) {
        Matcher parts = LOCATION.matcher(location);
        if (!parts.matches()) {
            throw new Failure(
                    Failure.quote(location) + " is not s3://bucket/prefix, in letters, digits, '.', '_' and '-'");
        }
        this.bucket = parts.group(1);
        this.prefix = (parts.group(2) + "/").substring(1);
        this.scratch = scratch;
        // Nothing goes to any host but the endpoint.
        HttpURLConnection.setFollowRedirects(false);
        this.client = Client.s3()
                .region(region)
                .accessKey(accessKey)
                .secretKey(secretKey)
                .baseUrlFactory((_, _) -> endpoint.toString().replaceAll("/*$", "") + "/")
                .connectTimeout(10, TimeUnit.SECONDS)
                .readTimeout(2, TimeUnit.MINUTES)
                .build();
    }

    @Override
    public List<String> foldersWith(String file) throws IOException {
        Pattern wanted = Pattern.compile(Pattern.quote(prefix) + "([^/]+)/" + Pattern.quote(file));
        List<String> folders = new ArrayList<>();
        List<XmlElement> next = List.of();
        do {
            var request = client.path(bucket).query("list-type", "2").query("prefix", prefix);
            next.forEach(token -> request.query("continuation-token", token.content()));
            XmlElement page = run("list " + prefix, request::responseAsXml);
            page.childrenWithName("Contents").stream()
                    .map(object -> wanted.matcher(object.content("Key")))
                    .filter(Matcher::matches)
                    .forEach(key -> folders.add(key.group(1)));
            next = page.childrenWithName("NextContinuationToken").stream()
                    .filter(token -> !token.content().isEmpty())
                    .toList();
        } while (!next.isEmpty());
        return folders;
    }

    @Override
    public void put(String folder, String file, FileChannel content) throws IOException {
        String key = key(folder, file);
        InputStream in = Channels.newInputStream(content.position(0));
        if (content.size() <= MIN_PART_BYTES) {
            run(
                    "write " + key,
                    client.path(bucket, key).method(HttpMethod.PUT).requestBody(in.readAllBytes())::responseAsBytes);
            return;
        }
        String upload = run(
                        "write " + key,
                        client.path(bucket, key).query("uploads").method(HttpMethod.POST)::responseAsXml)
                .content("UploadId");
        try {
            putParts(key, upload, in, (int) Math.max(MIN_PART_BYTES, Math.ceilDiv(content.size(), MAX_PARTS)));
        } catch (IOException failure) {
            try {
                run(
                        "abort " + key,
                        client.path(bucket, key).query("uploadId", upload).method(HttpMethod.DELETE)::response);
            } catch (IOException another) {
                failure.addSuppressed(another);
            }
            throw failure;
        }
    }

    @Override
    public FileChannel open(String folder, String file) throws IOException {
        String key = key(folder, file);
        try (ResponseInputStream in = run("read " + key, client.path(bucket, key)::responseInputStream)) {
            if (in.statusCode() == HttpURLConnection.HTTP_NOT_FOUND) {
                throw new NoSuchFileException(key);
            } else if (in.statusCode() != HttpURLConnection.HTTP_OK) {
                throw refusal("read " + key, in.statusCode(), new String(in.readNBytes(MAX_ERROR_BYTES), UTF_8));
            }
            FileChannel copy = scratch.newFile();
            try {
                in.transferTo(Channels.newOutputStream(copy));
                return copy.position(0);
            } catch (IOException cause) {
                copy.close();
                throw new IOException("cannot fetch " + key + ": " + Failure.reason(cause), cause);
            }
        }
    }

    @Override
    public void delete(String folder, String file) throws IOException {
        String key = key(folder, file);
        var response = run("delete " + key, client.path(bucket, key).method(HttpMethod.DELETE)::response);
        if (!response.isOk() && response.statusCode() != HttpURLConnection.HTTP_NOT_FOUND) {
            throw refusal("delete " + key, response.statusCode(), response.contentUtf8());
        }
    }

    private void putParts(String key, String upload, InputStream in, int partBytes) throws IOException {
        StringBuilder parts = new StringBuilder("<CompleteMultipartUpload>");
        int number = 0;
        for (byte[] part = in.readNBytes(partBytes); part.length > 0; part = in.readNBytes(partBytes)) {
            var request = client.path(bucket, key)
                    .query("partNumber", Integer.toString(++number))
                    .query("uploadId", upload)
                    .method(HttpMethod.PUT)
                    .requestBody(part);
            var response = run("write " + key, request::response);
            String tag = response.firstHeader("ETag")
                    .filter(_ -> response.isOk())
                    .orElseThrow(() -> refusal("write " + key, response.statusCode(), response.contentUtf8()));
            parts.append("<Part><PartNumber>%d</PartNumber><ETag>%s</ETag></Part>"
                    .formatted(number, tag.replace("&", "&amp;").replace("<", "&lt;")));
        }
        var completion = client.path(bucket, key)
                .query("uploadId", upload)
                .method(HttpMethod.POST)
                .header("Content-Type", "application/xml")
                .requestBody(parts + "</CompleteMultipartUpload>");
        // The status comes before the work is done, so a failure may show only in the body.
        String result = run("write " + key, completion::responseAsUtf8);
        if (!result.contains("</CompleteMultipartUploadResult>")) {
            throw refusal("write " + key, HttpURLConnection.HTTP_OK, result);
        }
    }

    private String key(String folder, String file) {
        return prefix + folder + "/" + file;
    }

    private <T> T run(String what, Supplier<T> request) throws IOException {
        try {
            return request.get();
        } catch (ServiceException refusal) {
            throw refusal(what, refusal.statusCode(), refusal.message());
        } catch (RuntimeException failure) {
            throw new IOException(
                    "cannot %s in the bucket %s: %s"
                            .formatted(what, bucket, Objects.requireNonNullElse(failure.getCause(), failure)),
                    failure);
        }
    }

    /** The rest of the body can repeat the access key. */
    private IOException refusal(String what, int status, String body) {
        Matcher code = ERROR_CODE.matcher(body);
        return new IOException("cannot %s in the bucket %s: status %d %s"
                .formatted(what, bucket, status, code.find() ? code.group(1) : "")
                .strip());
    }
}
