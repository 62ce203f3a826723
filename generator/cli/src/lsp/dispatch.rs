//! Takes each message of the client to the code for it.

use std::panic::{self, AssertUnwindSafe};

use lsp_server::{ErrorCode, Notification, Request, RequestId};
use lsp_types as lsp;

use super::client;
use super::documents::key;
use super::queries::Answer;
use super::server::Server;

impl Server {
    pub fn answer(&mut self, request: Request) {
        // An edit for a file that has changed on the disk would spoil it, and a rename has to find every grammar.
        if matches!(&*request.method, "textDocument/rename" | "textDocument/references") {
            self.search_includes();
            self.refresh(&[]);
        }
        self.look_at_files();
        match &*request.method {
            "textDocument/codeAction" => match serde_json::from_value(request.params) {
                Ok(asked) => self.ask_for_fixes(request.id, asked),
                Err(error) => {
                    client::refuse(request.id, ErrorCode::InvalidParams, error.to_string())
                }
            },
            "textDocument/completion" => {
                self.query::<lsp::CompletionRequest>(request, Self::completion)
            }
            "textDocument/definition" => {
                self.query::<lsp::DefinitionRequest>(request, Self::definition)
            }
            "textDocument/documentHighlight" => {
                self.query::<lsp::DocumentHighlightRequest>(request, Self::highlights)
            }
            "textDocument/documentSymbol" => {
                self.query::<lsp::DocumentSymbolRequest>(request, Self::outline)
            }
            "textDocument/foldingRange" => {
                self.query::<lsp::FoldingRangeRequest>(request, Self::folds)
            }
            "textDocument/formatting" => {
                self.query::<lsp::DocumentFormattingRequest>(request, Self::format)
            }
            "textDocument/hover" => self.query::<lsp::HoverRequest>(request, Self::hover),
            "textDocument/prepareRename" => {
                self.query::<lsp::PrepareRenameRequest>(request, Self::prepare_rename)
            }
            "textDocument/references" => {
                self.query::<lsp::ReferencesRequest>(request, Self::references)
            }
            "textDocument/rename" => self.query::<lsp::RenameRequest>(request, Self::rename),
            "textDocument/semanticTokens/full" => {
                self.query::<lsp::SemanticTokensRequest>(request, Self::semantic_tokens)
            }
            method => client::refuse(
                request.id,
                ErrorCode::MethodNotFound,
                format!("no method `{method}`"),
            ),
        }
    }

    /// A query changes nothing, so the server can go on even after a bug in one.
    fn query<R: lsp::Request>(
        &self,
        Request { id, params, .. }: Request,
        query: fn(&Self, R::Params) -> Answer<R>,
    ) {
        let asked = match serde_json::from_value(params) {
            Ok(asked) => asked,
            Err(error) => {
                return client::refuse(id, ErrorCode::InvalidParams, error.to_string());
            }
        };
        match panic::catch_unwind(AssertUnwindSafe(|| query(self, asked))) {
            Ok(Ok(result)) => client::reply::<R>(id, result),
            Ok(Err(why)) => client::refuse(id, ErrorCode::RequestFailed, why),
            Err(_) => client::refuse(id, ErrorCode::InternalError, "this is a bug in Muskox"),
        }
    }

    pub fn notice(&mut self, Notification { method, params }: Notification) {
        let outcome = match &*method {
            "textDocument/didOpen" => {
                serde_json::from_value(params).map(|opened: lsp::DidOpenTextDocumentParams| {
                    let file = key(&opened.text_document.uri);
                    self.documents.open(opened.text_document);
                    self.search_includes();
                    self.refresh(&[file]);
                })
            }
            "textDocument/didChange" => {
                serde_json::from_value(params).map(|changed: lsp::DidChangeTextDocumentParams| {
                    let document = changed.text_document;
                    let file = key(&document.text_document_identifier.uri);
                    self.documents.change(
                        &file,
                        document.version,
                        changed.content_changes,
                        self.options.encoding,
                    );
                    self.refresh(&[file]);
                })
            }
            "textDocument/didSave" => {
                serde_json::from_value(params).map(|saved: lsp::DidSaveTextDocumentParams| {
                    self.search_includes();
                    self.refresh(&[]);
                    self.compile(&key(&saved.text_document.uri));
                })
            }
            "textDocument/didClose" => {
                serde_json::from_value(params).map(|closed: lsp::DidCloseTextDocumentParams| {
                    let file = key(&closed.text_document.uri);
                    self.documents.close(&file);
                    self.refresh(&[file]);
                })
            }
            "$/cancelRequest" => {
                serde_json::from_value(params["id"].clone()).map(|id: RequestId| self.cancel(&id))
            }
            _ => Ok(()),
        };
        if let Err(error) = outcome {
            client::log(format!("cannot read `{method}`: {error}"));
        }
    }
}
