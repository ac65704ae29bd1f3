package io.kermes.dataplane.command;

import io.kermes.dataplane.resp.Arguments;

/** Whom a client acts as. */
public interface User {
    /** For a client that no access rules have been applied to. */
    User UNRESTRICTED = new User() {
        @Override
        public String name() {
            return "default";
        }

        @Override
        public boolean mayRun(Command command, Arguments words) {
            return true;
        }

        @Override
        public boolean mayReadAnyKey(Call call) {
            return true;
        }
    };

    String name();

    /** Only asks: a refusal is neither logged nor counted. The command must accept that many words. */
    boolean mayRun(Command command, Arguments words);

    /** For a command that reads keys which its words do not name. */
    boolean mayReadAnyKey(Call call);
}
