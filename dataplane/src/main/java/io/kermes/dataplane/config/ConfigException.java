package io.kermes.dataplane.config;

/** A value or a file is refused. The message is for the user, and names the cause. */
public final class ConfigException extends RuntimeException {
    public ConfigException(String message) {
        super(message);
    }

    public ConfigException(String message, Throwable cause) {
        super(message, cause);
    }
}
