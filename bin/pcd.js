#!/usr/bin/env node
import '../dist/pcd.js';
