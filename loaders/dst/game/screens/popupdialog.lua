return require("screens/redux/popupdialog")
