package io.kermes.dataplane.proxy.session;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.proxy.link.Links;
import io.kermes.dataplane.proxy.link.ServerLink;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.RespWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A client's subscriptions, on links of its own. They may be on several servers, so the proxy counts and confirms them
 * itself. If one ends unasked, the client is closed: it then subscribes again, and knows that it may have missed messages.
 */
final class Subscriptions implements Links.Observer {
    private static final int MAX_UNREAD_BYTES = 32 << 20;
    private static final int MAX_NAMES = 100_000;
    private static final int MAX_NAME_BYTES = 4096;
    private static final List<String> MESSAGE_HEADS =
            List.of("3\r\n$7\r\nmessage\r\n", "4\r\n$8\r\npmessage\r\n", "3\r\n$8\r\nsmessage\r\n");
    private static final Set<String> ALLOWED_IN_RESP2 = Set.of("ping", "quit", "reset");

    private final Session session;
    private final Pipeline pipeline;

    /** In the order of subscribing. */
    private final Map<Name, ServerLink> linksByName = new LinkedHashMap<>();

    private int shardChannels;
    private @Nullable Links links;

    /** @param prefix what the command has before "subscribe" */
    private record Name(String prefix, String text) {
        boolean isOfShard() {
            return prefix.equals("s");
        }
    }

    Subscriptions(Session session) {
        this.session = session;
        this.pipeline = session.pipeline;
    }

    boolean isEmpty() {
        return linksByName.isEmpty();
    }

    void admit(Command command, Routes.Route route) {
        if (!isEmpty()
                && !session.reply().isResp3()
                && route != Routes.Route.SUBSCRIPTION
                && !ALLOWED_IN_RESP2.contains(command.name())) {
            throw CommandError.notWhileSubscribed(command.name());
        }
    }

    /** No request is under way. */
    void run(Command command, Arguments words, int group) {
        String prefix = command.name().replaceFirst("(un)?subscribe$", "");
        if (words.count() > MAX_NAMES) {
            throw tooMany();
        }
        List<Name> names =
                words.listFrom(1).stream().map(word -> name(prefix, word)).toList();
        if (command.name().endsWith("unsubscribe")) {
            unsubscribe(prefix, names);
        } else {
            subscribe(names, group);
        }
    }

    void clear() {
        linksByName.clear();
        shardChannels = 0;
        if (links != null) {
            links.closeAll();
            links = null;
        }
    }

    @Override
    public boolean takesPush(Slice reply) {
        if (MESSAGE_HEADS.stream().noneMatch(head -> hasHead(reply, head))) {
            return false;
        }
        session.reply().buffer().put(reply);
        session.wake();
        if (session.unsentBytes() > MAX_UNREAD_BYTES) {
            session.drop("its unread messages passed " + MAX_UNREAD_BYTES + " bytes");
        }
        return true;
    }

    @Override
    public void onBroken(ServerLink link, boolean hadWork) {
        session.site.fleet.onBroken(link, hadWork);
        if (linksByName.containsValue(link)) {
            session.dismiss();
        }
    }

    private static boolean hasHead(Slice reply, String head) {
        return reply.length() > head.length()
                && CharSequence.compare(reply.subSequence(1, 1 + head.length()), head) == 0;
    }

    private static Name name(String prefix, Slice word) {
        if (word.length() > MAX_NAME_BYTES) {
            throw CommandError.of("The proxy takes a channel or pattern of at most " + MAX_NAME_BYTES + " bytes");
        }
        return new Name(prefix, word.toString());
    }

    private static CommandError tooMany() {
        return CommandError.of("The proxy holds at most " + MAX_NAMES + " subscriptions for a client");
    }

    private void subscribe(List<Name> names, int group) {
        if (linksByName.size() + names.size() > MAX_NAMES) {
            throw tooMany();
        }
        if (names.stream().anyMatch(name -> name.text().matches("(?s)__key(space@|event@|\\*).*"))) {
            throw CommandError.of("The proxy does not relay keyspace notifications: each server sends only its own");
        }
        if (links == null) {
            links = session.site.newLinks(Objects.requireNonNull(session.identity()), this);
        }
        Request request = pipeline.forward(group == Router.NO_GROUP ? session.site.fleet.homeOf(session.id) : group);
        request.kind = Request.Kind.SUBSCRIPTION;
        request.leadingReplies = names.size() - 1;
        request.links = links;
        // The home may have moved since, and a channel on two servers would bring each message twice.
        request.onlyLink = names.getFirst().isOfShard() ? null : broadcastLink();
        request.receiver = reply -> {
            if (reply.byteAt(0) == '-') {
                session.reply().buffer().put(reply);
            } else {
                names.forEach(name -> add(name, request.link()));
            }
        };
        pipeline.submit(request);
        pipeline.seal();
    }

    private @Nullable ServerLink broadcastLink() {
        return linksByName.entrySet().stream()
                .filter(entry -> !entry.getKey().isOfShard())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private void add(Name name, ServerLink link) {
        link.keep();
        if (linksByName.put(name, link) == null && name.isOfShard()) {
            shardChannels++;
        }
        confirm("subscribe", name, session.reply());
    }

    private void unsubscribe(String prefix, List<Name> given) {
        List<Name> names = given.isEmpty()
                ? linksByName.keySet().stream()
                        .filter(name -> name.prefix().equals(prefix))
                        .toList()
                : given;
        if (names.isEmpty()) {
            session.reply().push(3);
            session.reply().field(prefix + "unsubscribe").nil();
            session.reply().integer(countFor(new Name(prefix, "")));
        }
        names.forEach(this::remove);
        pipeline.seal();
    }

    /** The confirmation waits for the server's, so that no message follows it. */
    private void remove(Name name) {
        ServerLink link = linksByName.remove(name);
        if (link == null) {
            confirm("unsubscribe", name, pipeline.replyInTurn());
            return;
        }
        shardChannels -= name.isOfShard() ? 1 : 0;
        long count = countFor(name);
        RespWriter command = new RespWriter(session.site.spares.take());
        command.bulks(List.of(name.prefix() + "unsubscribe", name.text()));
        Request request = pipeline.compose(0, command.buffer());
        request.onlyLink = link;
        request.receiver = reply -> {
            if (reply.byteAt(0) == '-') {
                session.dismiss();
            }
            confirm("unsubscribe", name, count, session.reply());
            if (isEmpty() && pipeline.isEmpty()) {
                clear();
            }
        };
        pipeline.submit(request);
    }

    private long countFor(Name name) {
        return name.isOfShard() ? shardChannels : linksByName.size() - shardChannels;
    }

    private void confirm(String verb, Name name, RespWriter out) {
        confirm(verb, name, countFor(name), out);
    }

    private static void confirm(String verb, Name name, long count, RespWriter out) {
        out.push(3);
        out.field(name.prefix() + verb).bulk(name.text());
        out.integer(count);
    }
}
