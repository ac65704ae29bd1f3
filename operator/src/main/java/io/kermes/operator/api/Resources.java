package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
public record Resources(
        @Nullable Map<String, Quantity> requests, @Nullable Map<String, Quantity> limits) {}
