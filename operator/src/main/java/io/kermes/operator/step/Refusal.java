package io.kermes.operator.step;

/** Something that only the user can put right, with a reason and a message for the Degraded condition. */
public final class Refusal extends RuntimeException {
    private final String reason;

    Refusal(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
