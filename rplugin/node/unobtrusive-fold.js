module.exports = (plugin) => require('../../dist/rplugin.js').register(plugin);
