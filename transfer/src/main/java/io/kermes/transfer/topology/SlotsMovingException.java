package io.kermes.transfer.topology;

import io.kermes.transfer.link.Address;
import java.io.IOException;

/** A migration, of either kind, has begun and not ended. */
public final class SlotsMovingException extends IOException {
    SlotsMovingException(Address node) {
        super("slots are moving to or from " + node);
    }
}
