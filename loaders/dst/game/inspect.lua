return function(value) return DataDumper(value, "") end
