# Publishes the images and the chart for a tag such as v0.1.0. docs/testing.md lists the variables and secrets.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  publish:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      REGISTRY: ${{ vars.REGISTRY }}
      IMAGE_BASE: ${{ vars.IMAGE_BASE }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - name: Check the registry and the version
        run: |
          : "${REGISTRY:?set this repository variable to the host and path to publish under}"
          version=${GITHUB_REF_NAME#v}
          for field in version appVersion; do
            grep -qxF "$field: $version" charts/kermes-operator/Chart.yaml ||
              { echo "error: the chart's $field is not $version" >&2; exit 1; }
          done
          echo "VERSION=$version" >>"$GITHUB_ENV"
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - run: sudo apt-get update && sudo apt-get install -y redis-server redis-tools shellcheck prometheus skopeo
      - uses: mamba-org/setup-micromamba@v2
      - run: make test
      - run: make images
      - name: Package the chart, with the published images as its defaults
        run: |
          for image in server operator; do
            grep -q " kermes/$image:$VERSION$" charts/kermes-operator/values.yaml ||
              { echo "error: the chart's $image image is not at $VERSION" >&2; exit 1; }
            sed -i "s| kermes/$image:| $REGISTRY/$image:|" charts/kermes-operator/values.yaml
          done
          scripts/package-chart
      # The chart goes last, so that it never names an image that is not there.
      - name: Publish
        env:
          USERNAME: ${{ secrets.REGISTRY_USERNAME }}
          PASSWORD: ${{ secrets.REGISTRY_PASSWORD }}
        run: |
          helm=$(e2e/local-cluster/local-cluster tool helm)
          skopeo login --username "$USERNAME" --password-stdin "${REGISTRY%%/*}" <<<"$PASSWORD"
          "$helm" registry login --username "$USERNAME" --password-stdin "${REGISTRY%%/*}" <<<"$PASSWORD"
          for image in server operator; do
            skopeo copy "docker-archive:dist/images/$image.tar" "docker://$REGISTRY/$image:$VERSION"
          done
          "$helm" push "dist/charts/kermes-operator-$VERSION.tgz" "oci://$REGISTRY/charts"
