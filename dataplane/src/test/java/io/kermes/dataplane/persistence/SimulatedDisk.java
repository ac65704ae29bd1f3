package io.kermes.dataplane.persistence;

import io.kermes.dataplane.persistence.disk.Disk;
import io.kermes.dataplane.persistence.disk.OpenFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A disk in memory that knows what has been synced. It can lose power, fill up, and fail to sync. */
final class SimulatedDisk implements Disk {
    private final Map<Path, Node> names = new TreeMap<>();
    private final Map<Path, Node> syncedNames = new TreeMap<>();
    Runnable beforeChange = () -> {};
    boolean full;
    boolean failsToSync;

    private static final class Node {
        byte[] bytes = {};
        byte[] synced = {};

        /** A sync that failed has dropped pages, and later ones do not bring them back. */
        int lostFrom = Integer.MAX_VALUE;
    }

    /** Any of the unsynced names survive, and any prefix of each file's unsynced bytes, perhaps followed by zeros. */
    SimulatedDisk afterPowerLoss(Random random) {
        SimulatedDisk after = new SimulatedDisk();
        for (Path name : new TreeSet<>(Stream.concat(names.keySet().stream(), syncedNames.keySet().stream())
                .toList())) {
            Node node = (random.nextBoolean() ? names : syncedNames).get(name);
            if (node != null) {
                Node survivor = new Node();
                int kept = random.nextInt(node.synced.length, Math.min(node.bytes.length, node.lostFrom) + 1);
                survivor.bytes = Arrays.copyOf(
                        Arrays.copyOf(node.bytes, kept), random.nextInt(4) == 0 ? node.bytes.length : kept);
                survivor.synced = survivor.bytes;
                after.names.put(name, survivor);
            }
        }
        after.names.keySet().removeIf(name -> name.getNameCount() > 1 && !after.names.containsKey(name.getParent()));
        after.syncedNames.putAll(after.names);
        return after;
    }

    @Override
    public boolean exists(Path path) {
        return names.containsKey(path);
    }

    @Override
    public long size(Path file) throws IOException {
        return node(file).bytes.length;
    }

    @Override
    public SeekableByteChannel read(Path file) throws IOException {
        return new Reader(ByteBuffer.wrap(node(file).bytes));
    }

    @Override
    public OpenFile open(Path file) {
        beforeChange.run();
        return new Writer(names.computeIfAbsent(file, _ -> new Node()));
    }

    @Override
    public void createFolder(Path folder) {
        names.putIfAbsent(folder, new Node());
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        beforeChange.run();
        names.put(to, node(from));
        names.remove(from);
    }

    @Override
    public void delete(Path file) {
        beforeChange.run();
        names.remove(file);
    }

    @Override
    public void syncFolder(Path folder) {
        beforeChange.run();
        syncedNames.keySet().removeIf(name -> folder.equals(name.getParent()));
        names.forEach((name, node) -> {
            if (folder.equals(name.getParent())) {
                syncedNames.put(name, node);
            }
        });
    }

    private Node node(Path file) throws IOException {
        if (!exists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return names.get(file);
    }

    private final class Writer implements OpenFile {
        private final Node node;

        Writer(Node node) {
            this.node = node;
        }

        @Override
        public long size() {
            return node.bytes.length;
        }

        @Override
        public void append(ByteBuffer bytes) throws IOException {
            beforeChange.run();
            int start = node.bytes.length;
            node.bytes = Arrays.copyOf(node.bytes, start + (full ? bytes.remaining() / 2 : bytes.remaining()));
            bytes.get(node.bytes, start, node.bytes.length - start);
            if (full) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void truncate(long size) {
            beforeChange.run();
            node.bytes = Arrays.copyOf(node.bytes, (int) size);
            node.synced = Arrays.copyOf(node.synced, Math.min(node.synced.length, (int) size));
            node.lostFrom = node.lostFrom >= size ? Integer.MAX_VALUE : node.lostFrom;
        }

        @Override
        public void sync() throws IOException {
            beforeChange.run();
            if (failsToSync) {
                node.lostFrom = Math.min(node.lostFrom, node.synced.length);
                throw new IOException("Input/output error");
            }
            node.synced = Arrays.copyOf(node.bytes, Math.min(node.bytes.length, node.lostFrom));
        }

        @Override
        public void close() {}
    }

    private record Reader(ByteBuffer content) implements SeekableByteChannel {
        @Override
        public int read(ByteBuffer into) {
            if (!content.hasRemaining()) {
                return -1;
            }
            int length = Math.min(into.remaining(), content.remaining());
            into.put(content.slice(content.position(), length));
            content.position(content.position() + length);
            return length;
        }

        @Override
        public long position() {
            return content.position();
        }

        @Override
        public SeekableByteChannel position(long offset) {
            content.position((int) offset);
            return this;
        }

        @Override
        public long size() {
            return content.limit();
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
