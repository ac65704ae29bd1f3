package io.kermes.dataplane.persistence.aof;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** All that an {@link AofReader} makes of a file. */
record Reading(List<List<String>> commands, long wholeBytes, boolean isTruncated) {
    static Reading of(String file) throws IOException {
        return of(file, 0);
    }

    static Reading of(String file, int startOffset) throws IOException {
        InputStream in = new ByteArrayInputStream(file.substring(startOffset).getBytes(StandardCharsets.ISO_8859_1));
        List<List<String>> commands = new ArrayList<>();
        try (AofReader reader = new AofReader(Channels.newChannel(in), startOffset, file.length());
                Arguments words = new Arguments()) {
            while (reader.next(words)) {
                commands.add(words.listFrom(0).stream().map(Slice::toString).toList());
            }
            return new Reading(commands, reader.wholeBytes(), reader.isTruncated());
        }
    }

    static String encode(List<String> words) {
        return words.stream()
                .map(word -> "$" + word.length() + "\r\n" + word + "\r\n")
                .collect(Collectors.joining("", "*" + words.size() + "\r\n", ""));
    }
}
