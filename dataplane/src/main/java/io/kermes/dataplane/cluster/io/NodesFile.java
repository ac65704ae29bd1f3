package io.kermes.dataplane.cluster.io;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Disk;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.NodesConf;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.DurableFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** nodes.conf on a real disk. It is read at start-up, and from then on written by a thread of its own. */
public final class NodesFile implements Disk {
    /** Above the file of the largest cluster, with every slot a range of its own. */
    private static final long MAX_FILE_BYTES = 16 << 20;

    private final Path file;
    private final Executor dataThread;
    /** Held for the life of the process. The file itself is replaced at each write, so it cannot carry the lock. */
    private @Nullable FileChannel lock;

    public NodesFile(Path file, Executor dataThread) {
        this.file = file.toAbsolutePath();
        this.dataThread = dataThread;
    }

    /** Reads the file, or starts one for a new node. It blocks. */
    public ClusterState loadOrCreate(RandomGenerator random) {
        try {
            return load(random);
        } catch (IllegalArgumentException | IOException failure) {
            String cause = failure instanceof FileSystemException ? failure.toString() : failure.getMessage();
            throw new ConfigException("can't use the cluster config file " + file + ": " + cause, failure);
        }
    }

    private ClusterState load(RandomGenerator random) throws IOException {
        lock = FileChannel.open(sibling(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            throw new IOException("another node is using it");
        }
        if (Files.notExists(file) || Files.size(file) == 0) {
            ClusterState state = new ClusterState(NodeId.random(random));
            state.myself().setShardId(NodeId.random(random));
            DurableFile.replace(file, NodesConf.format(state));
            return state;
        }
        if (Files.size(file) > MAX_FILE_BYTES) {
            throw new IOException("it is larger than " + MAX_FILE_BYTES + " bytes");
        }
        return NodesConf.parse(Files.readString(file, StandardCharsets.ISO_8859_1));
    }

    @Override
    public void write(String text, Runnable onDurable, Consumer<IOException> onFailure) {
        Thread.ofVirtual().name("nodes.conf").start(() -> {
            try {
                DurableFile.replace(file, text);
                dataThread.execute(onDurable);
            } catch (IOException failure) {
                dataThread.execute(() -> onFailure.accept(failure));
            }
        });
    }

    private Path sibling(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }
}
