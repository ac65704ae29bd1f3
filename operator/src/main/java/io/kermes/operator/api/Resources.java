package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.Quantity;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
public record Resources(
        @Nullable Amounts requests, @Nullable Amounts limits) {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @ValidationRule(
            value = "!has(self.cpu) || type(self.cpu) == int || isQuantity(self.cpu)",
            message = "cpu must be a quantity, such as 500m")
    @ValidationRule(
            value = "!has(self.memory) || type(self.memory) == int || isQuantity(self.memory)",
            message = "memory must be a quantity, such as 2Gi")
    @ValidationRule(
            value = "!has(self.ephemeral__dash__storage) || type(self.ephemeral__dash__storage) == int"
                    + " || isQuantity(self.ephemeral__dash__storage)",
            message = "ephemeral-storage must be a quantity, such as 2Gi")
    public record Amounts(
            @Nullable Quantity cpu,
            @Nullable Quantity memory,
            @JsonProperty("ephemeral-storage") @Nullable Quantity ephemeralStorage) {}
}
