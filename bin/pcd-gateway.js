#!/usr/bin/env node
import '../dist/pcd-gateway.js';
