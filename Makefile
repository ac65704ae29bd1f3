SHELL := bash
.SHELLFLAGS := -euo pipefail -c
.DEFAULT_GOAL := help
.NOTPARALLEL:

JAVA_HOME := $(shell scripts/find-jdk)
ifeq ($(JAVA_HOME),)
$(error no JDK 25)
endif
export JAVA_HOME

MVN := mvn --batch-mode --no-transfer-progress
PORT ?= 6379

.PHONY: help build server format

help: ## This list
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "make %-8s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

build: ## dist/, a relocatable folder with the server in dist/bin
	$(MVN) --quiet --projects dataplane -Dmaven.test.skip package
	scripts/assemble-dist

server: build ## One standalone server on loopback (PORT=6379)
	dist/bin/kermes-server --bind 127.0.0.1 --port $(PORT)

format: ## Format the code
	$(MVN) --quiet spotless:apply
