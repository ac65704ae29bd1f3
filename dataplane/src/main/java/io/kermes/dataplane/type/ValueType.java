package io.kermes.dataplane.type;

/** What a key holds. */
public enum ValueType {
    STRING("string");

    private final String typeName;

    ValueType(String typeName) {
        this.typeName = typeName;
    }

    /** As TYPE gives it. */
    public String typeName() {
        return typeName;
    }
}
