/// <reference types="alchira/svelte" />
