package io.kermes.e2e.workload;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Lane} needs of a client. A call that returns was acknowledged; one that throws may have been applied. */
interface Store {
    void setBit(String key, int index);

    byte @Nullable [] get(String key);

    void setAll(String... keysAndValues);

    List<String> getAll(String... keys);
}
