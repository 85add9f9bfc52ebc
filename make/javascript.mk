# make node-tools   fetches the pinned tools that lint JavaScript and drive the browser tests
# make format-js    rewrites the JavaScript and CSS in the project's style
# make lint-js      checks them; part of `make lint`

NODE_TOOLS := node_modules/.bin
PAGE_SCRIPTS = $(call files_in,src,*.js)
NODE_SCRIPTS = eslint.config.mjs $(call files_in,$(wildcard tests bench),*.mjs)
PRETTIER = $(NODE_TOOLS)/prettier --print-width 120 --log-level warn $(PAGE_SCRIPTS) $(NODE_SCRIPTS) \
	$(call files_in,src,*.css)
TSC := $(NODE_TOOLS)/tsc --allowJs --checkJs --noEmit --strict --skipLibCheck --target es2022 --module nodenext \
	--moduleDetection legacy

.PHONY: node-tools format-js lint-js

node-tools: node_modules/.package-lock.json

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

format-js: node-tools
	@$(PRETTIER) --write

lint: lint-js

# A folder's scripts make one page, so each folder is checked apart. The chart.js package only lends its types.
lint-js: node-tools
	@$(PRETTIER) --check
	@$(NODE_TOOLS)/eslint $(PAGE_SCRIPTS) $(NODE_SCRIPTS)
	@$(TSC) $(NODE_SCRIPTS)
	@for page in $(sort $(dir $(PAGE_SCRIPTS))); do $(TSC) make/page-globals.d.ts $$page*.js || exit; done
