package io.kermes.e2e.server.cluster;

import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes a loopback port on to another, until it is cut. It then loses all bytes and refuses new connections. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, Server.LOOPBACK);
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final int destination;
    private volatile Trigger trigger;
    private volatile boolean cut;

    private record Trigger(String text, boolean delivered, Runnable action) {}

    public Relay(int destination) throws IOException {
        this.destination = destination;
        Thread.startVirtualThread(this::acceptAll);
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void cut() {
        cut = true;
    }

    /** Cuts when the text comes by, having delivered all that precedes it. */
    void cutBefore(String text) {
        trigger = new Trigger(text, false, this::cut);
    }

    /** Runs the action when the text comes by. That request is delivered, even if the action cuts the relay. */
    public void at(String text, Runnable action) {
        trigger = new Trigger(text, true, action);
    }

    void awaitCut() {
        LocalCluster.eventually().until(() -> cut);
    }

    /** Ends the connections that lost bytes, and accepts new ones. */
    public void mend() throws IOException {
        closeConnections();
        trigger = null;
        cut = false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        closeConnections();
    }

    private void closeConnections() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private void acceptAll() {
        while (!listener.isClosed()) {
            try {
                serve(listener.accept());
            } catch (IOException _) {
                // The relay has been closed.
            }
        }
    }

    private void serve(Socket caller) {
        sockets.add(caller);
        Thread.startVirtualThread(() -> {
            try (caller) {
                if (!cut) {
                    Socket callee = new Socket(Server.LOOPBACK, destination);
                    sockets.add(callee);
                    Thread.startVirtualThread(() -> pump(callee, caller));
                    pump(caller, callee);
                }
            } catch (IOException _) {
                // The destination is down, and the caller learns it from the closed connection.
            }
        });
    }

    private void pump(Socket from, Socket to) {
        byte[] bytes = new byte[64 * 1024];
        try (from;
                to) {
            InputStream in = from.getInputStream();
            String previous = "";
            for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
                String chunk = new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
                to.getOutputStream().write(bytes, 0, deliverable(previous, chunk));
                previous = chunk;
            }
        } catch (IOException _) {
            // Either end may close at any time, which closes the other.
        }
    }

    private int deliverable(String previous, String chunk) {
        Trigger armed = trigger;
        int found = armed == null ? -1 : (previous + chunk).indexOf(armed.text());
        if (cut || found < 0) {
            return cut ? 0 : chunk.length();
        }
        trigger = null;
        armed.action().run();
        return armed.delivered() ? chunk.length() : Math.max(0, found - previous.length());
    }
}
