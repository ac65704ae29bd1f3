package io.kermes.dataplane.proxy.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.connection.Hello;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.proxy.link.Identity;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.RequestLimits;
import io.kermes.dataplane.resp.RespWriter;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** AUTH, HELLO and RESET. A server checks each login, so the proxy keeps no users. No request is under way. */
final class LoginCommands {
    private final Session session;
    private final Site site;
    private final LocalCommands local;

    LoginCommands(Session session, LocalCommands local) {
        this.session = session;
        this.site = session.site;
        this.local = local;
    }

    void run(Command command, Arguments words) {
        switch (command.name()) {
            case "auth" -> auth(words);
            case "hello" -> hello(Hello.parse(words, session.reply().isResp3()));
            default -> {
                session.logOut();
                local.setName("");
                session.reply().status("RESET");
            }
        }
    }

    private void auth(Arguments words) {
        if (words.count() > 3) {
            throw CommandError.syntax();
        }
        check(words.listFrom(1), login -> {
            session.logIn(login, session.reply().isResp3());
            session.reply().ok();
        });
    }

    private void hello(Hello hello) {
        Consumer<List<String>> greet = login -> {
            session.logIn(login, hello.wantsResp3());
            Optional.ofNullable(hello.name()).ifPresent(local::setName);
            Hello.greet(session.reply(), session.id, "standalone", "master");
        };
        Identity identity = session.identity();
        if (!hello.login().isEmpty()) {
            check(hello.login(), greet);
        } else if (identity == null) {
            throw Hello.notLoggedIn();
        } else {
            greet.accept(identity.login());
        }
    }

    private void check(List<Slice> words, Consumer<List<String>> onSuccess) {
        // A server that is sent more before a login closes the connection.
        if (words.stream().anyMatch(word -> word.length() > RequestLimits.MAX_UNAUTHENTICATED_BULK_BYTES)) {
            throw CommandError.wrongPassword();
        }
        List<String> login = words.stream().map(Slice::toString).toList();
        String password = site.terms.password();
        if (password.isEmpty()) {
            askServer(login, onSuccess);
        } else if (MessageDigest.isEqual(words.getLast().toArray(), password.getBytes(ISO_8859_1))
                && (login.size() == 1 || login.getFirst().equals("default"))) {
            onSuccess.accept(List.of(password));
        } else {
            throw CommandError.wrongPassword();
        }
    }

    private void askServer(List<String> login, Consumer<List<String>> onSuccess) {
        RespWriter command = new RespWriter(site.spares.take());
        command.bulks(Stream.concat(Stream.of("AUTH"), login.stream()).toList());
        Request request = session.pipeline.compose(site.fleet.homeOf(session.id), command.buffer());
        request.links = site.logins;
        request.receiver = reply -> {
            if (reply.byteAt(0) == '-') {
                session.reply().buffer().put(reply);
            } else {
                onSuccess.accept(login);
            }
        };
        session.pipeline.submit(request);
        session.pipeline.seal();
    }
}
