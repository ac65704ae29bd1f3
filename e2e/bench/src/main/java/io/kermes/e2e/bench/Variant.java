package io.kermes.e2e.bench;

/** A contender that takes its turns in a suite's own way. */
abstract class Variant implements Rival {
    final Contender contender;

    Variant(Contender contender) {
        this.contender = contender;
    }

    @Override
    public final Scorecard scorecard() {
        return contender.scorecard();
    }

    @Override
    public final String toString() {
        return contender.toString();
    }
}
