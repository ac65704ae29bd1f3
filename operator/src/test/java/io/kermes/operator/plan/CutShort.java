package io.kermes.operator.plan;

/** Ends a step halfway: a node has refused a command, or the operator has died. */
final class CutShort extends RuntimeException {
    CutShort(String why) {
        super(why, null, false, false);
    }
}
