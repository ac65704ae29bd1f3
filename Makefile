SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.DEFAULT_GOAL := help
.NOTPARALLEL:

JAVA_HOME := $(shell scripts/find-jdk)
ifeq ($(JAVA_HOME),)
$(error no JDK 25)
endif
export JAVA_HOME

# Only a kubeconfig on make's command line is used: the one in the environment may be production's.
ifeq ($(origin KUBECONFIG),command line)
export GIVEN_KUBECONFIG := $(KUBECONFIG)
else
unexport GIVEN_KUBECONFIG
endif
unexport KUBECONFIG

MVN := mvn --batch-mode --no-transfer-progress
PACKAGE := $(MVN) --quiet -Dmaven.test.skip package --also-make --projects
PORT ?= 6379
FUZZ_SECONDS ?= 60
SEED ?= 1
ROUNDS ?= 50
NODES ?= 100,500,1000
RESOURCES ?= 200

.PHONY: help run stop server build images client-image test e2e e2e-core compat chaos fuzz bench bench-eviction bench-bus bench-operator docs format maven

help: ## This list
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "make %-14s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

run: images client-image ## A Kubernetes, the operator and an example cluster
	@scripts/run

stop: ## Remove what `make run` made
	@scripts/stop

server: build ## One standalone server on loopback (PORT=6379)
	dist/bin/kermes-server --bind 127.0.0.1 --port $(PORT)

build: maven ## dist/, a relocatable folder with the server and kubectl-kermes in dist/bin
	@scripts/step "Building the server" $(PACKAGE) dataplane,transfer,plugin
	@scripts/assemble-dist

images: build ## dist/images/*.tar (IMAGE_BASE=scratch)
	@scripts/step "Building the operator" $(PACKAGE) operator
	@images/build server operator

client-image: maven
	@scripts/step "Building the clients" $(PACKAGE) e2e/kubernetes
	@images/build client

# It cleans first, since classes left by a build without -Plint would escape the linter.
test: maven ## Linters, and every test that needs no Kubernetes
	@scripts/need redis-server:redis-server redis-cli:redis-tools promtool:prometheus openssl:openssl
	@scripts/lint
	$(MVN) --threads 2 -Plint --projects dataplane,transfer,plugin,operator clean package
	@scripts/assemble-dist
	$(MVN) --threads 2 -Plint --projects e2e --also-make-dependents clean package

e2e: export WITH_FIXTURES := 1
e2e: images client-image ## The tests on Kubernetes (TEST=ScalingTest picks some)
	@scripts/e2e $(if $(TEST),-Dtest='$(TEST)')

e2e-core: images client-image ## Those of them that CI runs
	@scripts/e2e -Dgroups=core

compat: build ## Redis's own test suite, and other outside cases
	@scripts/need promtool:prometheus prometheus-redis-exporter:prometheus-redis-exporter nutcracker:nutcracker
	e2e/compat/run

chaos: build ## Kills, freezes and partitions under a history checker, beside Redis (SEED=1 ROUNDS=50)
	$(MVN) --projects dataplane -Dtest='Durability*SimulationTest' -Dkermes.schedules=10000 test
	e2e/chaos/run --seed '$(SEED)' --rounds '$(ROUNDS)'

fuzz: maven ## Fuzz each parser for FUZZ_SECONDS (TEST=Rdb picks some)
	@scripts/fuzz '$(FUZZ_SECONDS)' '$(TEST)'

bench: build ## The benchmark, beside Redis and Valkey
	@scripts/need redis-server:redis-server nutcracker:nutcracker
	e2e/bench/run

bench-eviction: build ## Resident memory and hit rates under each eviction policy
	$(MVN) --projects e2e/server --also-make -Dgroups=eviction -DexcludedGroups= test

bench-bus: maven ## Traffic and convergence of a simulated cluster bus (NODES=100,500,1000)
	JAVA_TOOL_OPTIONS=-Xmx10g $(MVN) --quiet --projects dataplane -Dtest=BusScale -Dkermes.nodes='$(NODES)' test

bench-operator: maven ## The operator's requests, delays and memory with many resources (RESOURCES=200)
	@scripts/step "Building the operator" $(MVN) --quiet -DskipTests package --also-make --projects operator
	@scripts/bench-operator '$(RESOURCES)'

docs: maven ## Write docs/commands.md from the command table
	$(MVN) --quiet --projects dataplane -Dtest=CommandManualTest -Dregenerate=true test

format: maven ## Format the code
	$(MVN) --quiet spotless:apply

maven:
	@scripts/need mvn:maven
